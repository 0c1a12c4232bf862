// BullMQ gives its keys no expiry, and one that is added afterwards is missed by a process that dies
// in between. All writes are Lua scripts, so each script is made to set the expiry itself.
import { Redis } from 'ioredis';

/** Every key begins with this and a colon. */
export const PREFIX = 'gssnn';

export const KEEP_SECONDS = 24 * 3600;

/** A failure also names its command, which Redis does not do for one that a user may not run. */
const expiring = (script: string): string => `
local touched, failure, server = {}, nil, redis
local function call(command, key, ...)
  touched[key] = true
  local reply = server.pcall(command, key, ...)
  if type(reply) ~= 'table' or not reply.err then return reply end
  failure = reply.err .. ' [' .. command .. ']'
  error(failure)
end
local redis = setmetatable({ call = call }, { __index = server })
local isDone, result = pcall(function()
${script}
end)
for _, key in ipairs(KEYS) do touched[key] = true end
local isKept = pcall(function()
  for key in pairs(touched) do
    if call('TTL', key) == -1 then call('EXPIRE', key, ${KEEP_SECONDS}) end
  end
end)
if isDone and isKept then return result end
return server.error_reply(failure or tostring(result))`;

/** A client whose scripts leave no key without an expiry. */
export class ExpiringRedis extends Redis {
  readonly #copies: Redis[] = [];

  /** BullMQ waits for jobs and events on copies, which write nothing. */
  override duplicate(...args: Parameters<Redis['duplicate']>): Redis {
    const copy = super.duplicate(...args) as Redis;
    this.#copies.push(copy);
    return copy;
  }

  /** With the copies, which would otherwise go on calling a server that is down. */
  close(): void {
    for (const client of [this, ...this.#copies]) {
      client.options.retryStrategy = () => null;
      client.disconnect();
    }
  }

  override defineCommand(...[name, definition]: Parameters<Redis['defineCommand']>): void {
    super.defineCommand(name, { ...definition, lua: expiring(definition.lua) });
  }

  /** Runs one command that writes to `key`. */
  write(command: string, key: string, ...args: (string | number | Buffer)[]): Promise<unknown> {
    const script = expiring('return redis.call(ARGV[1], KEYS[1], unpack(ARGV, 2))');
    return this.eval(script, 1, key, command, ...args);
  }

  /** Keeps a key for another day, if it is there. */
  renew(key: string): Promise<number> {
    return this.expire(key, KEEP_SECONDS);
  }
}
