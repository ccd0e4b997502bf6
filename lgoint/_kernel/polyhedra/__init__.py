from _lgoint_kernel import (
    DoubleDescription,
    FaceList,
    GraphDescription,
    RayShooting,
    Skeleton,
    count_faces,
    generator_roles,
    list_faces,
    neighbouring_facets,
    sign_masks,
)
