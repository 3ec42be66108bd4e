schemaVersion: 1
product: Sensor node
thicknessMm: 1.2
finish: enig
workmanshipClass: 3
nets:
  - { name: J1.1, currentA: 0.5, voltageV: 5 }
waivers:
  - { rule: via.in-pad, ref: C5, reason: Soldered by hand }
