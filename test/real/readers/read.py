"""Reads each file with Python's own parser for its kind, and prints what they hold as one JSON object."""

import configparser
import csv
import gettext
import json
import sys
import xml.etree.ElementTree as tree

import yaml


def read(path):
    kind = path.rsplit(".", 1)[1]
    if kind == "mo":
        with open(path, "rb") as file:
            catalog = gettext.GNUTranslations(file)._catalog
        return {key if isinstance(key, str) else f"{key[0]}[{key[1]}]": text for key, text in catalog.items() if key}
    if kind in ("xml", "xlf", "xliff", "xaml", "axaml", "resx"):
        return ["".join(each.itertext()) for each in tree.parse(path).iter() if each.tag.endswith("target")]
    with open(path, encoding="utf-8-sig", newline="") as file:
        if kind == "yml":
            return yaml.safe_load(file)
        if kind == "csv":
            return list(csv.reader(file, strict=True))
        if kind == "ini":
            parser = configparser.ConfigParser(interpolation=None)
            parser.read_file(file)
            return {name: dict(parser[name]) for name in parser.sections()}
        return json.load(file)


json.dump({path: read(path) for path in sys.argv[1:]}, sys.stdout)
