# Works on the example's fixture in place, so try it on a copy of this folder.
name: fix-total
defaults:
  workspace: fixtures/total
  agent: [node, agents/fixer.mjs]

stages:
  - name: look
    agent: [node, agents/idle.mjs]
    prompt: Say what is wrong with the cart's total. Change nothing.

  - name: fix
    prompt: Make the failing test pass.
    context: [look]
    until: { gate: true, max: 3 }

  - name: syntax
    command: node --check src/cart.js
    on_failure: repair

  - name: repair
    prompt: Repair the syntax error.
