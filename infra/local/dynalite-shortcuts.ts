// dynalite spends most of a run's time on work that changes no answer. These reach into it, so its version is pinned.
import db, { type Done, type Level, type Operation } from 'dynalite/db/index.js';
import batchWrite from 'dynalite/validations/batchWriteItem.js';
import validations from 'dynalite/validations/index.js';

const { create, queryTable } = db;
const { checkTypes, validateAttributeValue } = validations;

/** Each item costs three trips to LevelDB's threads. Here reads take none, and the writes of one moment share one. */
function shortenTrips(level: Level): void {
  const { get, put } = level;
  // LevelDB repeats a call that came while it was opening, and expects a promise.
  const isOrdinary = (done: unknown): boolean => level.status === 'open' && typeof done === 'function';
  level.get = (key, done) => {
    if (!isOrdinary(done)) return get(key, done);
    try {
      process.nextTick(done, null, level.getSync(key));
    } catch (error) {
      process.nextTick(done, error);
    }
  };

  const waiting: [Operation, Done][] = [];
  function write(): void {
    const writes = waiting.splice(0);
    level.batch(
      writes.map(([operation]) => operation),
      (error) => {
        for (const [, done] of writes) done(error);
      },
    );
  }
  level.put = (key, value, done) => {
    if (!isOrdinary(done)) return put(key, value, done);
    if (waiting.push([{ type: 'put', key, value }, done]) === 1) setImmediate(write);
  };
}

db.create = (options) => {
  const store = create(options);
  shortenTrips(store.db);
  return store;
};

// To count a whole table, it would decode and weigh every item.
db.queryTable = (store, table, request, ...rest) => {
  const { TableName, Select, ConsistentRead, ReturnConsumedCapacity, ...conditions } = request;
  if (Select !== 'COUNT' || Object.keys(conditions).length > 0) return queryTable(store, table, request, ...rest);
  const [prefix, done] = [`item-${TableName}~`, rest.at(-1) as Done];
  const keys = store.db.keys({ gte: prefix, lt: `${prefix}\xFF` }).all();
  keys.then(({ length }) => done(null, { Count: length, ScannedCount: length }), done);
};

// The SDK has written a batch by the same schema. Its keys, values and sizes are still checked.
validations.checkTypes = (request, types) => (types === batchWrite.types ? request : checkTypes(request, types));

// Most values are texts and nulls, in which it can find no fault.
validations.validateAttributeValue = (value) =>
  typeof value.S === 'string' || value.NULL === true ? undefined : validateAttributeValue(value);
