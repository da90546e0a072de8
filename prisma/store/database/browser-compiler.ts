// The browser's generated client imports its query compiler as a compiled module. The build points that import here.

const compiler = Promise.withResolvers<WebAssembly.Module>();

export const provideCompiler = compiler.resolve;

export default compiler.promise;
