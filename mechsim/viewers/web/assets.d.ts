declare module "*.css";
declare module "*.wasm";
