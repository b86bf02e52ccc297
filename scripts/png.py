"""Saves the pictures of the docs as small PNG files."""

from pathlib import Path

from PIL import Image, ImageOps
from PIL.PngImagePlugin import PngInfo

COLOURS = 128
MARGIN = 12  # in pixels


def save(image: Image.Image, path: Path, description: str = "") -> None:
    """Trims the image to its content and reduces its colours. The file keeps `description` as metadata."""
    image = image.convert("RGB")
    image = ImageOps.expand(image.crop(ImageOps.invert(image).getbbox()), MARGIN, "white")
    metadata = PngInfo()
    metadata.add_text("Description", description)
    path.parent.mkdir(exist_ok=True)
    palette = image.quantize(COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    palette.save(path, optimize=True, pnginfo=metadata)
