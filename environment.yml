# conda env create -f environment.yml, conda activate umbral, then: umbral lab
name: umbral
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.13
  - numpy>=2.0
  - scipy>=1.13
  - scikit-image>=0.24
  - scikit-learn>=1.5
  - pillow>=11.3
  - pillow-heif>=1.0,<1.9
  - tifffile>=2024.8.30
  - imagecodecs>=2024.9.22
  - matplotlib-base>=3.9
  - ipywidgets>=7.7.1
  - ipykernel>=6.17.1
  - jupyterlab>=4.2
  - babel>=2.12
  - nbclient>=0.10
  - mistune>=3.0
  - dask-core>=2024.8
  - platformdirs>=3
  - pooch>=1.8.2
  - tqdm>=4.66
  - tesseract>=5  # Lab 2 reads pages with it.
  - pip
  - pip:
      - jupyterlab-language-pack-es-ES>=4.2
      - jupyterlab-language-pack-pt-BR>=4.2
      - zxing-cpp>=2.3  # conda-forge does not have it for every Python.
      - opencv-contrib-python-headless>=4.10.0.84
      - pypdfium2>=5.0
      - img2pdf>=0.6
      - -e .
