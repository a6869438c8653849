format: jb-book
root: book/intro
parts:
  - caption: Before you start
    chapters:
      - file: book/conventions
  - caption: Search
    chapters:
      - file: book/search/grover
  - caption: Appendices
    chapters:
      - file: book/appendix/bibliography
