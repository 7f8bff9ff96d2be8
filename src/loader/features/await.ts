import { nextTick } from '../../requirejs/registry';
import { pauseClock } from '../../requirejs/seam';
import { isWaiting, schedule, whenSettled } from '../../runtime/await';
import type { Features } from './types';

const topLevelAwait: Features['await'] = {
  schedule,
  wait({ context }, module, forAmd, done) {
    const resumeClock = pauseClock(context);
    if (!isWaiting(module)) {
      // The modules may have run for long, so the clock starts afresh all the same.
      resumeClock();
      return done();
    }
    whenSettled(module, () => {
      resumeClock();
      // AMD code comes after the modules that wait for this one.
      if (forAmd) nextTick(context, done);
      else done();
    });
  },
};

export default topLevelAwait;
