import { useRef, useState } from "react";
import { post } from "./fetch-json";

export interface RequestControl {
  isBusy: boolean;
  error: string;
  setError(error: string): void;
  /** Null if it was refused, and `error` then says why. A second call during the first is ignored. */
  send<Body = unknown>(address: string, body: unknown): Promise<Body | null>;
}

export function useRequest(): RequestControl {
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState("");
  const isSending = useRef(false);
  return {
    isBusy,
    error,
    setError,
    async send<Body>(address: string, body: unknown) {
      if (isSending.current) return null;
      isSending.current = true;
      setBusy(true);
      const answer = await post<Body>(address, body);
      isSending.current = false;
      setBusy(false);
      setError("error" in answer ? answer.error : "");
      return "error" in answer ? null : answer.result;
    },
  };
}
