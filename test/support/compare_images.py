"""Prints the share of lit pixels in an image, and how many differ from another's by more than an edge."""
import json
import sys

from PIL import Image, ImageChops, ImageFilter

first, second = (Image.open(name).convert("L").point(lambda level: 255 * (level > 127)) for name in sys.argv[1:3])
second = second.crop((0, 0, *first.size))
difference = ImageChops.difference(first, second).filter(ImageFilter.MinFilter(3))
print(json.dumps({"lit": first.histogram()[255] / (first.width * first.height), "different": difference.histogram()[255]}))
