import type { Define } from './define.ts';

export function defineDoctorCommands(_define: Define): void {}
