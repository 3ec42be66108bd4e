schemaVersion: 1
name: our-shop
extends: strict
orderDefaults:
  finish: osp
rules:
  copper.edge-clearance:
    routedMm: 0.2
  silk.over-pad:
    categories: { over: A }
