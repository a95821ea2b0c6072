// JSON-RPC over a language server's pipes. A build sends some 100,000 requests, so writes are batched.
import type { Readable, Writable } from "node:stream";
import { limiter } from "../../../base/limiter.ts";

interface Message {
  readonly jsonrpc: "2.0";
  readonly id?: number | string;
  readonly method?: string;
  readonly params?: unknown;
  readonly result?: unknown;
  readonly error?: { readonly message: string };
}

export interface BulkRequest<Item, Result, Kept> {
  readonly method: string;
  /** As JSON. */
  params(item: Item): string;
  /** Receives each result as it arrives, or nothing for a failure. Only its return value is kept in memory. */
  keep(result: Result | undefined): Kept;
}

type Receiver = (answer: Message) => void;

const LENGTH = "Content-Length: ";
/** Flush after this many characters, so that the server can start while more requests are queued. */
const MOST_HELD = 64_000;
const BEYOND_ASCII = /[\x80-\xff]/;

export class Connection {
  readonly #input: Writable;
  readonly #pending = new Map<Message["id"], Receiver>();
  readonly #inTurn = limiter(1);
  #nextId = 0;
  #outgoing = "";
  #incoming = "";

  constructor(input: Writable, output: Readable) {
    this.#input = input;
    output.setEncoding("latin1").on("data", (chunk: string) => this.#receive(chunk));
  }

  request<T>(method: string, params: unknown): Promise<T> {
    const id = ++this.#nextId;
    this.#send({ jsonrpc: "2.0", id, method, params });
    return new Promise((resolve, reject) =>
      this.#pending.set(id, ({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result as T))),
    );
  }

  /** One request for each item, all under one promise. */
  requestAll<Item, Result, Kept>(
    items: readonly Item[],
    { method, params, keep }: BulkRequest<Item, Result, Kept>,
  ): Promise<Kept[]> {
    return new Promise((resolve) => {
      const results = new Array<Kept>(items.length);
      const firstId = this.#nextId + 1;
      let left = items.length;
      const receive: Receiver = ({ id, result }) => {
        results[Number(id) - firstId] = keep(result as Result | undefined);
        if (--left === 0) resolve(results);
      };
      const opening = `{"jsonrpc":"2.0","method":${JSON.stringify(method)},"id":`;
      for (const item of items) {
        this.#pending.set(++this.#nextId, receive);
        this.#write(`${opening}${this.#nextId},"params":${params(item)}}`);
      }
      if (left === 0) resolve(results);
    });
  }

  /** Like `requestAll`, but each request waits for the answer to the one before, also among several callers. */
  requestInTurn<Item, Result, Kept>(items: readonly Item[], request: BulkRequest<Item, Result, Kept>): Promise<Kept[]> {
    return this.#inTurn(async () => {
      const results: Kept[] = [];
      for (const item of items) results.push(...(await this.requestAll([item], request)));
      return results;
    });
  }

  notify(method: string, params: unknown): void {
    this.#send({ jsonrpc: "2.0", method, params });
  }

  #send(message: Message): void {
    this.#write(JSON.stringify(message));
  }

  #write(body: string): void {
    if (!this.#outgoing) queueMicrotask(() => this.#flush());
    this.#outgoing += `${LENGTH}${Buffer.byteLength(body)}\r\n\r\n${body}`;
    if (this.#outgoing.length > MOST_HELD) this.#flush();
  }

  #flush(): void {
    if (this.#outgoing) this.#input.write(this.#outgoing);
    this.#outgoing = "";
  }

  /** Chunks are read as Latin-1, so that string offsets equal the byte counts in the headers. */
  #receive(chunk: string): void {
    const text = this.#incoming + chunk;
    let at = 0;
    for (let header = text.indexOf("\r\n\r\n"); header >= 0; header = text.indexOf("\r\n\r\n", at)) {
      const end = header + 4 + Number.parseInt(text.slice(at + LENGTH.length, header), 10);
      if (!(end <= text.length)) break;
      const body = text.slice(header + 4, end);
      this.#dispatch(JSON.parse(BEYOND_ASCII.test(body) ? Buffer.from(body, "latin1").toString() : body));
      at = end;
    }
    this.#incoming = text.slice(at);
  }

  #dispatch(message: Message): void {
    const { id, method } = message;
    if (method) {
      // The server blocks until its own requests are answered. None of them needs a real answer.
      if (id !== undefined) this.#send({ jsonrpc: "2.0", id, result: null });
      return;
    }
    const receive = this.#pending.get(id);
    this.#pending.delete(id);
    receive?.(message);
  }
}
