// The files that belong to another file, and are no input of their own.

export const isRasterSidecar = (name: string) =>
  /\.([tjpgw][fgp]w|(tiff?|jpe?g|png|gif|webp)w|wld|prj|xml|aux|ovr|msk|rrd|dbf|cpg|enp|map|points)$/i.test(name);

export const isCompanionFile = (name: string) => isRasterSidecar(name) || /\.(shx|sb[nx]|qix|qml|qmd)$/i.test(name);
