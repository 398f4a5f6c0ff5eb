export { cutTree, leafOrder, nestedTree, type ClusterNode, type Dendrogram } from './dendrogram';
export { linkage, type Linkage, type LinkageInput, type LinkageOptions } from './linkage';
export type { LinkageMethod } from './methods';
