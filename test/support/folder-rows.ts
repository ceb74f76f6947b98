import { DataFolder } from '../../infra/local/data-folder.ts';
import { startServices } from '../../infra/local/services.ts';
import { Template } from '../../infra/local/template.ts';
import { scanRows } from './pipeline.ts';

/** Every row in the DynamoDB of a data folder that no command is using. */
export async function dynamoRowsIn(dataDir) {
  const services = await startServices(new Template(), DataFolder.find(dataDir), () => ({ status: 500, body: {} }));
  try {
    return await scanRows(services.address);
  } finally {
    await services.close();
  }
}
