interface Asker<Answer> {
  resolve(answer: Answer): void;
  reject(error: Error): void;
}

/** Pairs the answers that come from another thread with the promises that wait for them. */
export class Questions<Answer> {
  private readonly open = new Map<number, Asker<Answer>>();
  private nextId = 0;

  get size(): number {
    return this.open.size;
  }

  ask(send: (id: number) => void): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const id = this.nextId++;
      send(id);
      this.open.set(id, { resolve, reject });
    });
  }

  answer(id: number, answer: Answer): void {
    this.open.get(id)?.resolve(answer);
    this.open.delete(id);
  }

  fail(id: number, reason: string): void {
    this.open.get(id)?.reject(new Error(reason));
    this.open.delete(id);
  }

  failAll(reason: string): void {
    for (const id of this.open.keys()) this.fail(id, reason);
  }
}
