/* Files of the source tree, which the build turns into text in the program. */
#ifndef RENDER_RESOURCES_H
#define RENDER_RESOURCES_H

extern const char resource_page_css[];
extern const char resource_page_js[];
extern const char resource_scripts_tex[];

#endif
