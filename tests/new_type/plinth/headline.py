def headline(result):
    return "Seating", f"The sign leaves {result.groups['plinth']['spare']:.2f} of the top bare."
