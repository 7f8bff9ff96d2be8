const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));

class Queue {
  constructor() {
    this.jobs = new Map();
  }

  add(name, milliseconds) {
    this.jobs.set(name, milliseconds);
    return this;
  }
}

export class OrderQueue extends Queue {
  async serve(onServed) {
    for (const [name, milliseconds] of this.jobs) {
      await pause(milliseconds);
      onServed(name, milliseconds);
    }
    return this.jobs.size;
  }
}
