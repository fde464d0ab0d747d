# Tests each change, and publishes the course from the default branch to the fork's own Pages.
# Once, choose Settings > Pages > Source: GitHub Actions.
name: Test and publish

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  PUBLISH: ${{ github.event_name != 'pull_request' && github.ref_name == github.event.repository.default_branch }}

jobs:
  test:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's packages. Ubuntu has Chromium only as a snap.
    container: debian:bookworm
    timeout-minutes: 60
    permissions:
      contents: read
      pages: read
    outputs:
      publish: ${{ env.PUBLISH }}
    steps:
      - name: Install git
        run: apt-get update -qq && apt-get install -qq -y git ca-certificates
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # The tests build the latest release.
          persist-credentials: false
      - name: Test
        run: |
          git config --system --add safe.directory '*'
          .ci/run --without-recordings
      - name: Find the site's address
        if: env.PUBLISH == 'true'
        id: pages
        uses: actions/configure-pages@v6
      - name: Build the site
        if: env.PUBLISH == 'true'
        env:
          ADDRESS: ${{ steps.pages.outputs.base_url }}
        run: ./soomp site -o site --url "$ADDRESS" --repository "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - if: env.PUBLISH == 'true'
        uses: actions/upload-pages-artifact@v5
        with:
          path: site

  publish:
    needs: test
    if: needs.test.outputs.publish == 'true'
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
