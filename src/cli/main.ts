#!/usr/bin/env node
import { runProgram } from './program.js';
import { defineRatchet } from './ratchet.js';

await runProgram('ratchet', defineRatchet);
