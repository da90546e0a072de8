import { vi } from "vitest";

// Test files share a process, so that packages load only once. Each file still gets its own copy of our modules.
vi.resetModules();
