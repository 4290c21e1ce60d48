// The package has types only for its main entry. This build has the same exports.
declare module "@vue/compiler-dom/dist/compiler-dom.esm-browser.prod.js" {
  export * from "@vue/compiler-dom";
}
