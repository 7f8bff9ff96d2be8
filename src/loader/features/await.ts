import { schedule, whenSettled } from '../../runtime/await';
import { pauseClock } from '../../requirejs/clock';
import type { Features } from './types';

const topLevelAwait: Features['await'] = {
  schedule,
  wait({ context }, module, forAmd, done) {
    const resumeClock = pauseClock(context);
    const waiting = whenSettled(module, () => {
      resumeClock();
      // AMD code comes after the modules that wait for this one.
      if (forAmd) context.nextTick(done);
      else done();
    });
    if (!waiting) {
      resumeClock();
      done();
    }
  },
};

export default topLevelAwait;
