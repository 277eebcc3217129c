site_name: rcompat
site_description: R's answers for cluster analysis, in Python, without R
theme:
  name: material
  font: false  # the site loads nothing from other hosts
  icon:
    logo: material/sitemap
  palette:
    primary: blue grey
    accent: blue
  features: [content.code.copy, navigation.footer, navigation.sections, search.highlight]
extra_css: [css/manual.css]
markdown_extensions:
  - pymdownx.highlight:
      pygments_lang_class: true
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 2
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
            docstring_section_style: list
            docstring_options:
              warn_missing_types: false
              warn_unknown_params: false  # one line may describe several
            extensions: [scripts/docs_reference.py:FencedExamples]
nav:
  - Home: index.md
  - Getting started:
      - Tutorial: tutorial.md
      - Porting an R script: porting.md
      - Why other libraries differ: other-libraries.md
  - Guides:
      - Choosing k: choosing-k.md
      - Heat maps: heat-maps.md
      - Gallery of plots: gallery.md
      - Verifying a port: verifying.md
      - Reading and writing files: files.md
      - The command line: command-line.md
  - Agreement with R:
      - Functions by R name: parity.md
      - Functions by method: methods.md
      - Limits and oddities: differences.md
      - Versions and platforms: versions.md
  - The project:
      - Performance: performance.md
      - Architecture: architecture.md
