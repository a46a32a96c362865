"""The OWL API in one JVM that converts many files."""

import os
import subprocess
from pathlib import Path

# By the files' extensions.
SYNTAXES = ("rdf", "ttl", "nt", "jsonld", "owx", "omn", "obo")


class OwlApi:
    def __init__(self, jar: Path, folder: Path) -> None:
        source = Path(__file__).with_name("Converter.java")
        subprocess.run(["javac", "-proc:none", "-cp", jar, "-d", folder, source], check=True)
        options = ["-Xmx4g", "-Xss64m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"]
        options += ["-Dfile.encoding=UTF-8"]
        self.process = subprocess.Popen(
            ["java", *options, "-cp", f"{jar}{os.pathsep}{folder}", "Converter"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            encoding="utf-8",
        )

    def convert(self, source: Path, target: Path) -> bool:
        """Whether it could. The extensions give the syntaxes."""
        assert self.process.stdin and self.process.stdout
        request = (source, source.suffix[1:], target, target.suffix[1:])
        print(*request, sep="\t", file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        if not answer:
            raise SystemExit(f"the JVM ended while converting {source}")
        return answer == "done\n"

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
