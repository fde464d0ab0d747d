# For conda and Binder. postBuild then builds the library and registers the kernel.
name: soomp
channels:
  - conda-forge
dependencies:
  - python>=3.10
  - jupyterlab>=4.4,<5
  - jupyterlab_widgets>=3.0.13,<4 # For live controls.
  - openjdk=21
  - maven=3.9
  - ffmpeg # For voice memos and other sound from phones.
