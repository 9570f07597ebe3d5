/* Sources that several plugins cite. */
#ifndef COMMON_CITATIONS_H
#define COMMON_CITATIONS_H

#define CITE_AYDILEK_2010                                                                 \
    "H. Aydilek and A. Allahverdi, Two-machine flowshop scheduling problem with bounded " \
    "processing times to minimize total completion time, Computers and Mathematics with " \
    "Applications, 2010"

#endif
