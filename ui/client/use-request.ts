import { useRef, useState } from "react";
import type { ApiRoute, InputOf, ResultOf } from "@/operations/types";
import { api } from "./api";

export interface RequestControl {
  isBusy: boolean;
  error: string;
  setError(error: string): void;
  /** Null if it was refused, and `error` then says why. A second call during the first is ignored. */
  send<R extends ApiRoute>(route: R, input: InputOf<R>): Promise<ResultOf<R> | null>;
}

export function useRequest(): RequestControl {
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState("");
  const isSending = useRef(false);
  return {
    isBusy,
    error,
    setError,
    async send(route, input) {
      if (isSending.current) return null;
      isSending.current = true;
      setBusy(true);
      const reply = await api(route, input);
      isSending.current = false;
      setBusy(false);
      setError("error" in reply ? reply.error : "");
      return "error" in reply ? null : reply.result;
    },
  };
}
