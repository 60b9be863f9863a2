// Reads cases from stdin and prints what the real ses makes of them after lockdown.
import 'ses';
import { readFileSync } from 'node:fs';
import { runCases } from './assert-cases.js';

globalThis.lockdown();
process.stdout.write(JSON.stringify(runCases(globalThis.assert, JSON.parse(readFileSync(0, 'utf8')))));
