species:
- name: NO
  composition: {N: 1, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200, 1000]
    data:
    - [3.5, 0, 0, 0, 0, -1.4e4, 4]
