// All that a walk needs in order to go past a package's barrels. A page loads it with the code for packages.
import { findBypass } from './barrels/bypass';
import { confirmBypasses } from './barrels/review';

export const barrels = { findBypass, confirmBypasses };
