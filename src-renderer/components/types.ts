import type { Component } from 'vue'

export type Tone = 'neutral' | 'info' | 'good' | 'warn' | 'bad'

export interface Option<Value> {
  value: Value
  label: string
  disabled?: boolean
  /** Shown by tabs. */
  count?: number
}

export type MenuItem =
  | 'separator'
  | { label: string; icon?: Component; disabled?: boolean; danger?: boolean; run: () => unknown }
