import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { NeatlineError, type Wording } from 'neatline';
import { note } from '../terminal/messages.js';

/** The same from run to run, so that a bookmark keeps working. */
export const DEFAULT_PORT = 5454;
const SPARE_PORTS = 20;

/** Windows answers EACCES for the ports that it reserves. */
const PORT_FAULTS: Record<string, Wording> = {
  EADDRINUSE: ['is in use', '已被占用'],
  EACCES: ['is not available to this user', '不允许当前用户使用'],
};

/** Listens on the port given. With none, on the default or the next that is free, and at last on any. */
export async function listen(server: Server, host: string, port: number | undefined): Promise<AddressInfo> {
  const ports = port === undefined ? [...Array.from({ length: SPARE_PORTS }, (_, i) => DEFAULT_PORT + i), 0] : [port];
  let fault: Wording | undefined;
  for (const candidate of ports) {
    try {
      await once(server.listen(candidate, host), 'listening');
      const address = server.address() as AddressInfo;
      if (fault) {
        note({
          message: `Port ${DEFAULT_PORT} ${fault[0]}, so the server uses port ${address.port}.`,
          messageZh: `端口 ${DEFAULT_PORT} ${fault[1]}，改用端口 ${address.port}。`,
        });
      }
      return address;
    } catch (cause) {
      const reason = PORT_FAULTS[(cause as NodeJS.ErrnoException).code ?? ''];
      if (!reason) {
        const message: Wording = [
          `Cannot listen on ${host}: --host takes an address of this machine, or 0.0.0.0 for all of them.`,
          `无法在 ${host} 上监听：--host 应为本机地址，或用 0.0.0.0 表示本机的所有地址。`,
        ];
        throw new NeatlineError('io', message, { value: host, cause });
      }
      fault ??= reason;
    }
  }
  const message: Wording = [
    `Port ${ports[0]} ${fault![0]}. Give another --port, or leave it out to get a free one.`,
    `端口 ${ports[0]} ${fault![1]}。请另指定 --port，或不指定而自动选用空闲端口。`,
  ];
  throw new NeatlineError('io', message, { value: port });
}
