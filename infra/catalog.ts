import { Stack } from 'aws-cdk-lib';
import { CfnNamedQuery, CfnWorkGroup } from 'aws-cdk-lib/aws-athena';
import { CfnDatabase, CfnTable } from 'aws-cdk-lib/aws-glue';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { keys, RESULTS } from '../lib/contracts/keys.ts';
import { NAMED_QUERIES } from '../lib/contracts/queries.ts';
import { TABLE_NAMES, TABLES } from '../lib/contracts/tables/index.ts';

/** At $5 a terabyte, no query can cost more than five cents. The largest tables are a hundredth of this. */
const MOST_BYTES_SCANNED = 10_000_000_000;

/** The Glue tables over the results bucket, and an Athena workgroup with the named queries. */
export class Catalog extends Construct {
  readonly database: string;
  readonly workGroup: string;

  constructor(scope: Construct, id: string, results: IBucket, name: string) {
    super(scope, id);
    const catalogId = Stack.of(this).account;
    this.database = new CfnDatabase(this, 'Database', { catalogId, databaseInput: { name } }).ref;

    for (const table of TABLE_NAMES) {
      const { rowIs, columns } = TABLES[table];
      new CfnTable(this, `Table-${table}`, {
        catalogId,
        databaseName: this.database,
        tableInput: {
          name: table,
          description: `One row per ${rowIs}.`,
          tableType: 'EXTERNAL_TABLE',
          parameters: { classification: 'json', compressionType: 'gzip' },
          storageDescriptor: {
            location: results.s3UrlForObject(keys.tableFolder(table)),
            columns: Object.entries(columns).map(([column, { type, doc }]) => ({
              name: column.toLowerCase(),
              type,
              comment: doc,
            })),
            inputFormat: 'org.apache.hadoop.mapred.TextInputFormat',
            outputFormat: 'org.apache.hadoop.hive.ql.io.HiveIgnoreKeyTextOutputFormat',
            // AWS warns that the other JSON SerDe, OpenX, can drop rows or return false nulls.
            serdeInfo: { serializationLibrary: 'org.apache.hive.hcatalog.data.JsonSerDe' },
          },
        },
      });
    }

    this.workGroup = new CfnWorkGroup(this, 'WorkGroup', {
      name,
      recursiveDeleteOption: true,
      workGroupConfiguration: {
        enforceWorkGroupConfiguration: true,
        bytesScannedCutoffPerQuery: MOST_BYTES_SCANNED,
        engineVersion: { selectedEngineVersion: 'Athena engine version 3' },
        resultConfiguration: {
          outputLocation: results.s3UrlForObject(RESULTS.athena),
          encryptionConfiguration: { encryptionOption: 'SSE_S3' },
        },
      },
    }).ref;

    for (const { name, description, sql } of NAMED_QUERIES) {
      const { database, workGroup } = this;
      new CfnNamedQuery(this, `Query-${name}`, { name, description, queryString: sql, database, workGroup });
    }
  }
}
