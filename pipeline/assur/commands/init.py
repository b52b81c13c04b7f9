def add_arguments(parser):
    pass


def run(options):
    raise NotImplementedError
