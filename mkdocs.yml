site_name: rcompat
site_description: R's answers for cluster analysis, in Python, without R
theme:
  name: readthedocs
  highlightjs: true
  hljs_languages: [r]
strict: true
validation:
  omitted_files: warn
  anchors: warn
hooks: [scripts/docs_reference.py]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            separate_signature: true
            docstring_options:
              warn_missing_types: false
              warn_unknown_params: false  # one line may describe several
            extensions: [scripts/docs_reference.py:FencedExamples]
nav:
  - index.md
  - porting.md
  - parity.md
  - differences.md
  - versions.md
  - methods.md
  - choosing-k.md
  - gallery.md
  - verifying.md
  - files.md
  - command-line.md
  - performance.md
  - architecture.md
