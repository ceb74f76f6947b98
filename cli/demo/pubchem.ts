import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

/** What a stand-in for PubChem holds. The demo serves its sample this way, and the tests their own cases. */
export interface Content {
  entries: object[];
  pageSize: number;
  /** IUPAC's table: cid, sid, type, value, temperature, remarks, pressure, solvent, method, citation. */
  table: (string | number)[][];
  /** By name or InChIKey, in lower case. */
  cids: Map<string, number[]>;
  compound(cid: number): CompoundRecord | undefined;
  /** A compound's title, and the headings of its "Experimental Properties". */
  index(cid: number): { title: string; properties: string[] };
}

export interface CompoundRecord {
  /** Under PubChem's names. */
  properties: Record<string, string>;
  synonyms: string[];
}

export interface Asked {
  url: URL;
  form: URLSearchParams;
}

export interface Served {
  status: number;
  body: string;
  headers?: Record<string, string>;
}

const TABLE_HEADER = 'cid,sid,pKa_Type,pKa,Temperature_[°C],remarks,Pressure,Solvent,Method,Citation';
const GREEN = 'Request Count status: Green (0%), Request Time status: Green (0%), Service status: Green (0%)';

export function fault(status: number, Code: string): Served {
  return { status, body: JSON.stringify({ Fault: { Code, Message: 'From the stand-in' } }) };
}

/** The reply that PubChem would give, in the shapes on record. */
export function replyTo({ url, form }: Asked, content: Content): Served {
  const json = (value: object): Served => ({ status: 200, body: JSON.stringify(value) });
  if (url.pathname.includes('/annotations/heading/')) {
    const { entries, pageSize } = content;
    const [Page, TotalPages] = [Number(url.searchParams.get('page')), Math.ceil(entries.length / pageSize)];
    const Annotation = entries.slice((Page - 1) * pageSize, Page * pageSize);
    return Page > TotalPages
      ? fault(500, 'PUGVIEW.ServerError')
      : json({ Annotations: { Annotation, Page, TotalPages } });
  }
  if (url.pathname.startsWith('/sdq/')) {
    const { start, limit, where } = JSON.parse(url.searchParams.get('query') ?? '');
    const rows = content.table
      .filter(([cid]) => !where || String(cid) === where.ands[0].cid)
      .slice(start - 1, start - 1 + limit);
    const lines = rows.map((row) => row.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(','));
    return { status: 200, body: `${[TABLE_HEADER, ...lines].join('\n')}\n`, headers: { 'content-type': 'text/csv' } };
  }
  const RecordNumber = Number(url.pathname.match(/\/index\/compound\/(\d+)\//)?.[1]);
  if (RecordNumber) {
    const { title, properties } = content.index(RecordNumber);
    const experimental = {
      TOCHeading: 'Experimental Properties',
      Section: properties.map((TOCHeading) => ({ TOCHeading })),
    };
    const Section = [
      { TOCHeading: 'Structures' },
      { TOCHeading: 'Chemical and Physical Properties', Section: [experimental] },
    ];
    return json({ Record: { RecordNumber, RecordTitle: title, Section } });
  }
  const asked = form.get('cid')?.split(',').map(Number);
  if (asked && url.pathname.includes('/synonyms/')) {
    const Information = asked.map((CID) => ({ CID, Synonym: content.compound(CID)?.synonyms }));
    const hasAny = Information.some(({ Synonym }) => Synonym?.length);
    return hasAny ? json({ InformationList: { Information } }) : fault(404, 'PUGREST.NotFound');
  }
  if (url.pathname.includes('/property/')) {
    const byKey = (InChIKey: string): object[] =>
      (content.cids.get(InChIKey.toLowerCase()) ?? []).map((CID) => ({ CID, InChIKey }));
    const Properties = asked
      ? asked.map((CID) => ({ CID, ...content.compound(CID)?.properties }))
      : String(form.get('inchikey')).split(',').sort().flatMap(byKey);
    return Properties.length > 0 ? json({ PropertyTable: { Properties } }) : fault(404, 'PUGREST.NotFound');
  }
  const CID = content.cids.get((form.get('name') ?? form.get('inchikey') ?? '').toLowerCase());
  return CID ? json({ IdentifierList: { CID } }) : fault(404, 'PUGREST.NotFound');
}

/** Serves on loopback until disposed. `reply` gives null where it has dealt with the response itself. */
export async function serve(
  reply: (asked: Asked, request: IncomingMessage, response: ServerResponse) => Promise<Served | null>,
): Promise<{ origin: string } & Disposable> {
  const server = createServer(async (request, response) => {
    const form = new URLSearchParams(await text(request).catch(() => ''));
    const asked = { url: new URL(request.url ?? '', 'http://stand-in'), form };
    const served = await reply(asked, request, response).catch(() => fault(400, 'PUGREST.BadRequest'));
    if (!served) return;
    response.writeHead(served.status, {
      'content-type': 'application/json',
      'x-throttling-control': GREEN,
      ...served.headers,
    });
    response.end(served.body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin, [Symbol.dispose]: () => void server.close().closeAllConnections() };
}
