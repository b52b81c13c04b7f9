def animations_for(topics, document):
    return ()
