import { dualValue } from '../../runtime/dual';
import { peek } from '../../runtime/module';
import type { Getter } from '../../runtime/record';

/** In a cycle an export may not have its value yet. The module is then treated like any other. */
export default (getters: Record<string, Getter>): unknown => peek(() => dualValue(getters));
