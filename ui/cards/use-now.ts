import { useEffect, useState } from "react";

const TICK_MS = 5000;

/** The learner's clock, which may differ from the server's. Null until the page is hydrated. */
export function useNow(): number | null {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    setTicks(1);
    const timer = setInterval(() => setTicks((count) => count + 1), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return ticks > 0 ? Date.now() : null;
}
