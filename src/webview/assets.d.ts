declare module '*.css';

declare module '*.svg' {
  const markup: string;
  export default markup;
}

declare module 'cytoscape-fcose' {
  const extension: cytoscape.Ext;
  export default extension;
}
