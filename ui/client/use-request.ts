import { useRef, useState } from "react";
import type { ApiRoute, InputOf, ResultOf } from "@/operations/types";
import { api } from "./api";

export type RequestControl = ReturnType<typeof useRequest>;

export function useRequest() {
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState("");
  const isSending = useRef(false);
  return {
    isBusy,
    error,
    setError,
    /** Null on failure, and `error` then says why. A second call during the first is ignored. */
    async send<R extends ApiRoute>(route: R, input: InputOf<R>): Promise<ResultOf<R> | null> {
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
