export type { BuildConfig } from './optimizer/profile';
