import type { SqlDriverAdapterFactory, SqlQuery, SqlQueryable } from "@prisma/driver-adapter-utils";

/**
 * Prisma's adapters keep their last hundred queries for a debug log, even when it is off. With a chunk in each, that is
 * hundreds of megabytes. This gives them a copy of each query, and empties the copy once it is answered.
 */
export function forgetfulAdapter(factory: SqlDriverAdapterFactory): SqlDriverAdapterFactory {
  return {
    provider: factory.provider,
    adapterName: factory.adapterName,
    async connect() {
      const adapter = await factory.connect();
      const startTransaction = adapter.startTransaction.bind(adapter);
      adapter.startTransaction = (isolation) => startTransaction(isolation).then(forgetQueries);
      return forgetQueries(adapter);
    },
  };
}

function forgetQueries<Queryable extends SqlQueryable>(queryable: Queryable): Queryable {
  queryable.queryRaw = forgetting(queryable.queryRaw.bind(queryable));
  queryable.executeRaw = forgetting(queryable.executeRaw.bind(queryable));
  return queryable;
}

function forgetting<Result>(run: (query: SqlQuery) => Promise<Result>): (query: SqlQuery) => Promise<Result> {
  return (query) => {
    const copy = { ...query };
    return run(copy).finally(() => (copy.args = []));
  };
}
