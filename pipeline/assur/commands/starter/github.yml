# <<workflow>>
name: Assur

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  reports:
    runs-on: ubuntu-latest
    outputs:
      publish: ${{ steps.build.outputs.publish }}
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Pango
        run: sudo apt-get update -qq && sudo apt-get install -qq --yes libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
      - name: pip install
        env:
          # <<source>>
          ASSUR_SOURCE: "${{ secrets.ASSUR_SOURCE || vars.ASSUR_SOURCE || '<<address>>' }}"
        run: |
          if [ -z "$ASSUR_SOURCE" ]; then
            echo <<unset>> >&2
            exit 1
          fi
          python -m pip install --quiet "git+${ASSUR_SOURCE#git+}"
      # <<base>>
      - name: assur diff
        if: github.event_name == 'pull_request'
        run: assur diff specs --revision HEAD^1 --format markdown >> "$GITHUB_STEP_SUMMARY" || [ $? = 2 ]
      # <<failing>>
      - name: assur build
        id: build
        run: |
          status=0
          assur build specs --out public --annotations || status=$?
          if [ $status -le 1 ] && [ -f public/index.html ]; then
            echo publish=true >> "$GITHUB_OUTPUT"
          fi
          exit $status
      - uses: actions/upload-pages-artifact@v3
        if: ${{ !cancelled() && steps.build.outputs.publish == 'true' }}
        with:
          path: public

  pages:
    needs: reports
    if: >-
      !cancelled() && needs.reports.outputs.publish == 'true' &&
      github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
