channels: [conda-forge]
dependencies:
  - python=3.12
  - pyspark=4.1
  - pandas
  - pyarrow
  - matplotlib-base
  - pytest
  - ruff
  - mypy
  - pandas-stubs
  - pip
  - setuptools
  - nbclient
  - ipykernel
