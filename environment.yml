# conda env create -f environment.yml, from the top of the checkout.
# constraints.txt has wheels for these Pythons on Linux and on Macs with Apple processors.
name: colourbench
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.14
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .[test]
