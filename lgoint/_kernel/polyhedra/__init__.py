from _lgoint_kernel import (
    DoubleDescription,
    FaceList,
    GraphDescription,
    RayShooting,
    Skeleton,
    count_faces,
    generator_roles,
    list_faces,
    lowest_point,
    neighbouring_facets,
    normalized_volume,
    sign_masks,
)
