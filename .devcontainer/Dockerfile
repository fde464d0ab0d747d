FROM debian:bookworm
RUN apt-get update -qq \
 && apt-get install -qq -y --no-install-recommends ca-certificates default-jdk ffmpeg fontconfig \
      fonts-dejavu-core git libharfbuzz0b maven python3-venv \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --create-home --shell /bin/bash student
ENV LANG=C.UTF-8
USER student
