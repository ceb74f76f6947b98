/**
 * The version of everything stored: the data folder, the buckets' keys and the DynamoDB items.
 * A new nullable column keeps it. A change that older data cannot be read under needs a new one, and a migration.
 */
export const FORMAT = 1;
