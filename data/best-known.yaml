# The values of `reference: best-known`. Newer records may exist.
#
# Each benchmark has its objectives, with the sources of their values, and a row for each instance:
# jobs, machines, a fingerprint, and a value for each objective. The fingerprint is the first 16 digits
# of instance_digest in src/jobs/instance.c; an instance without one is known by its name and size.

Taillard:
  objectives:
    makespan:
      - "E. Taillard, Benchmarks for basic scheduling problems, European Journal of Operational Research 64 (1993) 278-285"
      - &gmys "J. Gmys, Exactly solving hard permutation flowshop scheduling problems on peta-scale GPU-accelerated supercomputers, INFORMS Journal on Computing 34 (2022) 2502-2522"
      # TimefoldAI/timefold-solver-benchmarks: the only source for ta081, ta085, ta086, ta088 and ta089,
      # and it gives no sequences.
      - "Timefold's solver benchmarks on GitHub"
    total-completion-time:
      - &libralesso "L. Libralesso, P. A. Focke, A. Secardin and V. Jost, Iterative beam search algorithms for the permutation flowshop, European Journal of Operational Research 301 (2022) 217-234"
      - "V. Fernandez-Viagas and J. M. Framinan, A beam-search-based constructive heuristic for the PFSP to minimise total flowtime, Computers & Operations Research 81 (2017) 167-177"
      - &fontan "Fontan's shopschedulingsolver on GitHub" # fontanf/shopschedulingsolver
    "makespan:buffer=0":
      - *fontan
    "makespan:shop=no-wait":
      - "B. Naderi, R. Ruiz and V. Roshanaei, Mixed-integer programming vs. constraint programming for shop scheduling problems: new results and outlook, INFORMS Journal on Computing 35 (2023) 817-843"
  instances:
    ta001: [20, 5, 280782cf418b60a0, 1278, 14033, 1374, 1486]
    ta002: [20, 5, 56d27fafa0461d83, 1359, 15151, 1408, 1528]
    ta003: [20, 5, 9e42f4bc3f7d160c, 1081, 13301, 1280, 1460]
    ta004: [20, 5, 64b87a4a22302df5, 1293, 15447, 1448, 1588]
    ta005: [20, 5, 794d490df795cbe2, 1235, 13529, 1341, 1449]
    ta006: [20, 5, 88e37cb72d0c7b58, 1195, 13123, 1363, 1481]
    ta007: [20, 5, 0a083f9af145bfd5, 1234, 13548, 1381, 1483]
    ta008: [20, 5, 18dd3beb07cbf029, 1206, 13948, 1379, 1482]
    ta009: [20, 5, b0d70e388ac452e8, 1230, 14295, 1373, 1469]
    ta010: [20, 5, 7299b6c9aa8c80e4, 1108, 12943, 1283, 1377]
    ta011: [20, 10, fa994f1fb2d4dda4, 1582, 20911, 1698, 2044]
    ta012: [20, 10, dcea2931b75a0496, 1659, 22440, 1833, 2166]
    ta013: [20, 10, b206d3fe91ad914f, 1496, 19833, 1659, 1940]
    ta014: [20, 10, 44f596ea1c33574d, 1377, 18710, 1535, 1811]
    ta015: [20, 10, 5924dde89b059618, 1419, 18641, 1617, 1933]
    ta016: [20, 10, 875b3ba0b988ad5d, 1397, 19245, 1590, 1892]
    ta017: [20, 10, c0afe57c54742e38, 1484, 18363, 1622, 1963]
    ta018: [20, 10, a81b622396e0b3e7, 1538, 20241, 1731, 2057]
    ta019: [20, 10, 248e304092a1b02a, 1593, 20330, 1747, 1973]
    ta020: [20, 10, 6e3d06e638fd07d4, 1591, 21320, 1782, 2051]
    ta021: [20, 20, e6eaff15329a89b5, 2297, 33623, 2436, 2973]
    ta022: [20, 20, 75c95812c6e2da96, 2099, 31587, 2234, 2852]
    ta023: [20, 20, 85574d03920b0e5b, 2326, 33920, 2479, 3013]
    ta024: [20, 20, 74a44a622c23935b, 2223, 31661, 2348, 3001]
    ta025: [20, 20, 3c9ad6d838fbb11d, 2291, 34557, 2435, 3003]
    ta026: [20, 20, 799e052f040a7f46, 2226, 32564, 2383, 2998]
    ta027: [20, 20, 1bb68d8749cebd8f, 2273, 32922, 2390, 3052]
    ta028: [20, 20, fe39ef3b52abbd42, 2200, 32412, 2328, 2839]
    ta029: [20, 20, 3f6b80de86c47087, 2237, 33600, 2363, 3009]
    ta030: [20, 20, 2acc1dce75a0b6f0, 2178, 32262, 2323, 2979]
    ta031: [50, 5, 49e0a797accde6c7, 2724, 64802, 2974, 3160]
    ta032: [50, 5, 6e0e29a2c46810e8, 2834, 68051, 3171, 3432]
    ta033: [50, 5, 25d141e6e42b06ea, 2621, 63162, 2988, 3210]
    ta034: [50, 5, 2315d9bd5880d6ce, 2751, 68226, 3109, 3338]
    ta035: [50, 5, a830995c4315deb8, 2863, 69351, 3138, 3356]
    ta036: [50, 5, dde2d4584c2aaadb, 2829, 66841, 3158, 3346]
    ta037: [50, 5, d2f7a7ddc1d3c2c3, 2725, 66253, 3002, 3231]
    ta038: [50, 5, cf27d8cb7905e38b, 2683, 64332, 3036, 3235]
    ta039: [50, 5, cd9a4bd323a4d7b5, 2552, 62981, 2889, 3070]
    ta040: [50, 5, 6ec5f40d677c790c, 2782, 68770, 3094, 3317]
    ta041: [50, 10, 2f55fa5d538967d5, 2991, 87114, 3605, 4274]
    ta042: [50, 10, 9587e108500dfcaf, 2867, 82820, 3470, 4177]
    ta043: [50, 10, 7ccdc852ebf8c1ad, 2839, 79931, 3465, 4099]
    ta044: [50, 10, a7e342e553391018, 3063, 86446, 3643, 4399]
    ta045: [50, 10, deb6d52ab79b906c, 2976, 86377, 3582, 4322]
    ta046: [50, 10, 9eac3071e89dc505, 3006, 86587, 3570, 4289]
    ta047: [50, 10, df6f612c3ae61ec8, 3093, 88750, 3667, 4420]
    ta048: [50, 10, 8c0b1df449629860, 3037, 86727, 3546, 4318]
    ta049: [50, 10, 3fcd4d3fdc930944, 2897, 85441, 3508, 4155]
    ta050: [50, 10, 54b2386aeab02819, 3065, 87998, 3603, 4283]
    ta051: [50, 20, c81911bdd322305b, 3846, 125831, 4479, 6129]
    ta052: [50, 20, c26cf0b24f35b355, 3699, 119247, 4262, 5725]
    ta053: [50, 20, f299a524c5288f34, 3640, 116459, 4259, 5862]
    ta054: [50, 20, c6af47024a0f3815, 3719, 120261, 4338, 5788]
    ta055: [50, 20, 182828e0be4e4091, 3610, 118184, 4249, 5886]
    ta056: [50, 20, 36967413478146a0, 3679, 120586, 4271, 5863]
    ta057: [50, 20, cef90a491e092cb1, 3704, 122880, 4289, 5962]
    ta058: [50, 20, 0bf7a0f6ed25ac95, 3691, 122489, 4298, 5926]
    ta059: [50, 20, 53812b4a5c890949, 3741, 121872, 4304, 5876]
    ta060: [50, 20, 4ac3cf71f09ae7db, 3755, 123954, 4398, 5957]
    ta061: [100, 5, 6deadf495b74ed3f, 5493, 252687, 6004, 6361]
    ta062: [100, 5, 8153f5889ef1eeda, 5268, 241593, 5888, 6212]
    ta063: [100, 5, b99a2d5780c5e3c1, 5175, 237289, 5805, 6104]
    ta064: [100, 5, f227194ab7c25342, 5014, 227335, 5623, 5999]
    ta065: [100, 5, c7adb624f486018c, 5250, 240114, 5845, 6179]
    ta066: [100, 5, c407a35f4960bdb1, 5135, 231973, 5711, 6056]
    ta067: [100, 5, 20222065a2ee5e32, 5246, 239994, 5866, 6221]
    ta068: [100, 5, db844665613f0310, 5094, 230290, 5753, 6109]
    ta069: [100, 5, 19c0af2f73b8458a, 5448, 247362, 6004, 6355]
    ta070: [100, 5, b5e1353da2447445, 5322, 242933, 6025, 6365]
    ta071: [100, 10, 367eec57c044d585, 5770, 296990, 6891, 8055]
    ta072: [100, 10, c54c052a77941e4d, 5349, 273014, 6618, 7853]
    ta073: [100, 10, 7deefaeadb7507a8, 5676, 287420, 6751, 8016]
    ta074: [100, 10, 59a7891a64e94aaa, 5781, 299467, 7019, 8328]
    ta075: [100, 10, f725cbde8e407cdb, 5467, 283260, 6689, 7936]
    ta076: [100, 10, 4b0653865a6d501c, 5303, 268324, 6496, 7773]
    ta077: [100, 10, 98afc8c20847a347, 5595, 279463, 6653, 7846]
    ta078: [100, 10, d89043cef66fea25, 5617, 289334, 6705, 7880]
    ta079: [100, 10, add7635ecabc7d8b, 5871, 301005, 6894, 8131]
    ta080: [100, 10, 342b79ebab7f8a85, 5845, 290038, 6803, 8092]
    ta081: [100, 20, 90631b980913a2a8, 6134, 365333, 7663, 10675]
    ta082: [100, 20, cafc66a1eed7372d, 6183, 370605, 7705, 10562]
    ta083: [100, 20, 6b8d26dbcd35ae76, 6252, 368971, 7694, 10587]
    ta084: [100, 20, 9d05002c34902dcd, 6254, 371683, 7704, 10588]
    ta085: [100, 20, 18d0874e3ad5c3be, 6270, 367702, 7692, 10506]
    ta086: [100, 20, 65d99a55058ebb58, 6311, 369821, 7745, 10623]
    ta087: [100, 20, f1e7ba68f960445a, 6223, 372176, 7829, 10793]
    ta088: [100, 20, 34b56ccd0e05644a, 6367, 382766, 7863, 10801]
    ta089: [100, 20, e714813d278e09d4, 6246, 372817, 7761, 10703]
    ta090: [100, 20, 3af56a719adfefc2, 6404, 378566, 7816, 10747]
    ta091: [200, 10, 507718520350b32b, 10862, 1035643, 13098, 15225]
    ta092: [200, 10, 4b6ce1e39d94e0bf, 10480, 1024752, 13002, 14990]
    ta093: [200, 10, 3d968307321bba06, 10922, 1038814, 13094, 15257]
    ta094: [200, 10, cf150c4cc79ab6a2, 10889, 1019215, 13044, 15103]
    ta095: [200, 10, bce294e389174afc, 10524, 1023655, 13055, 15088]
    ta096: [200, 10, c7b0d5ed7d0e786e, 10329, 994661, 12828, 14976]
    ta097: [200, 10, 8df035a61536d67f, 10854, 1038357, 13311, 15277]
    ta098: [200, 10, 31bc430d2307103f, 10730, 1033303, 13180, 15133]
    ta099: [200, 10, 9e1c872a1b5605fc, 10438, 1011878, 13007, 14985]
    ta100: [200, 10, 1f8d59566e9489f8, 10675, 1017386, 13112, 15213]
    ta101: [200, 20, 018c39b781b8c921, 11158, 1205091, 14192, 19531]
    ta102: [200, 20, 152566835ac399b1, 11160, 1224536, 14668, 19942]
    ta103: [200, 20, cb067a1e0006ec26, 11281, 1248190, 14771, 19759]
    ta104: [200, 20, 91c4ad473c5c2c14, 11275, 1217648, 14694, 19759]
    ta105: [200, 20, 5157435b86393d78, 11259, 1203033, 14546, 19697]
    ta106: [200, 20, 0a2d261e7e54c0c9, 11176, 1207770, 14689, 19826]
    ta107: [200, 20, c92b7ad30fe9b43a, 11337, 1224492, 14703, 19946]
    ta108: [200, 20, cfc8e082399706ba, 11301, 1222559, 14717, 19872]
    ta109: [200, 20, 97c6277c0ccc400c, 11146, 1212081, 14612, 19784]
    ta110: [200, 20, 715dfaba229876db, 11284, 1229039, 14664, 19768]
    ta111: [500, 20, 90cc5beed053261a, 26040, 6529840, 35321, 46121]
    ta112: [500, 20, 54b8ced4e4a62888, 26500, 6642805, 35651, 46627]
    ta113: [500, 20, f6bd7ae13797d51f, 26371, 6585806, 35397, 46013]
    ta114: [500, 20, 7fd0ab8eb4dc7056, 26456, 6601961, 35030, 46396]
    ta115: [500, 20, 1b2c8ffab6d191be, 26334, 6556492, 35379, 46251]
    ta116: [500, 20, 7b08f3719eb8e0c6, 26469, 6563223, 35655, 46490]
    ta117: [500, 20, 9337d19b6f0c5ec0, 26389, 6530456, 35288, 46043]
    ta118: [500, 20, c4f8cb24de8e97de, 26560, 6594903, 35505, 46368]
    ta119: [500, 20, a8d34190fafa0aaa, 26005, 6532742, 35248, 46240]
    ta120: [500, 20, ccadb9d11c2c002e, 26457, 6589096, 35585, 46292]

VRF:
  objectives:
    makespan:
      - "E. Vallada, R. Ruiz and J. M. Framinan, New hard benchmark for flowshop scheduling problems minimising makespan, European Journal of Operational Research 240 (2015) 666-677"
      - *gmys
      - *libralesso
  instances: # a comment names the source of a value that is not from the first of those
    VFR10_5_1: [10, 5, 96621b727b4460f7, 695]
    VFR10_5_2: [10, 5, none, 698]
    VFR10_5_3: [10, 5, none, 728]
    VFR10_5_4: [10, 5, none, 697]
    VFR10_5_5: [10, 5, none, 713]
    VFR10_5_6: [10, 5, none, 748]
    VFR10_5_7: [10, 5, none, 728]
    VFR10_5_8: [10, 5, none, 683]
    VFR10_5_9: [10, 5, none, 761]
    VFR10_5_10: [10, 5, none, 664]
    VFR10_10_1: [10, 10, none, 1097]
    VFR10_10_2: [10, 10, none, 1146]
    VFR10_10_3: [10, 10, none, 1124]
    VFR10_10_4: [10, 10, none, 1038]
    VFR10_10_5: [10, 10, none, 1093]
    VFR10_10_6: [10, 10, none, 1085]
    VFR10_10_7: [10, 10, none, 1115]
    VFR10_10_8: [10, 10, none, 1113]
    VFR10_10_9: [10, 10, none, 1045]
    VFR10_10_10: [10, 10, none, 1099]
    VFR10_15_1: [10, 15, none, 1307]
    VFR10_15_2: [10, 15, none, 1399]
    VFR10_15_3: [10, 15, none, 1398]
    VFR10_15_4: [10, 15, none, 1452]
    VFR10_15_5: [10, 15, none, 1373]
    VFR10_15_6: [10, 15, none, 1329]
    VFR10_15_7: [10, 15, none, 1445]
    VFR10_15_8: [10, 15, none, 1443]
    VFR10_15_9: [10, 15, none, 1428]
    VFR10_15_10: [10, 15, none, 1461]
    VFR10_20_1: [10, 20, none, 1652]
    VFR10_20_2: [10, 20, none, 1759]
    VFR10_20_3: [10, 20, none, 1726]
    VFR10_20_4: [10, 20, none, 1678]
    VFR10_20_5: [10, 20, none, 1700]
    VFR10_20_6: [10, 20, none, 1889]
    VFR10_20_7: [10, 20, none, 1678]
    VFR10_20_8: [10, 20, none, 1655]
    VFR10_20_9: [10, 20, none, 1706]
    VFR10_20_10: [10, 20, none, 1663]
    VFR20_5_1: [20, 5, none, 1192]
    VFR20_5_2: [20, 5, none, 1275]
    VFR20_5_3: [20, 5, none, 1323]
    VFR20_5_4: [20, 5, none, 1127]
    VFR20_5_5: [20, 5, none, 1339]
    VFR20_5_6: [20, 5, none, 1066]
    VFR20_5_7: [20, 5, none, 1154]
    VFR20_5_8: [20, 5, none, 1102]
    VFR20_5_9: [20, 5, none, 1317]
    VFR20_5_10: [20, 5, none, 1243]
    VFR20_10_1: [20, 10, none, 1532]
    VFR20_10_2: [20, 10, none, 1525]
    VFR20_10_3: [20, 10, none, 1592]
    VFR20_10_4: [20, 10, none, 1442]
    VFR20_10_5: [20, 10, none, 1604]
    VFR20_10_6: [20, 10, none, 1576]
    VFR20_10_7: [20, 10, none, 1591]
    VFR20_10_8: [20, 10, none, 1574]
    VFR20_10_9: [20, 10, none, 1530]
    VFR20_10_10: [20, 10, none, 1489]
    VFR20_15_1: [20, 15, none, 1936]
    VFR20_15_2: [20, 15, none, 1905]
    VFR20_15_3: [20, 15, none, 1798]
    VFR20_15_4: [20, 15, none, 1813]
    VFR20_15_5: [20, 15, none, 1875]
    VFR20_15_6: [20, 15, none, 1960]
    VFR20_15_7: [20, 15, none, 1933]
    VFR20_15_8: [20, 15, none, 1822]
    VFR20_15_9: [20, 15, none, 1940]
    VFR20_15_10: [20, 15, none, 1861]
    VFR20_20_1: [20, 20, none, 2270]
    VFR20_20_2: [20, 20, none, 2170]
    VFR20_20_3: [20, 20, none, 2277]
    VFR20_20_4: [20, 20, none, 2165]
    VFR20_20_5: [20, 20, none, 2225]
    VFR20_20_6: [20, 20, none, 2291]
    VFR20_20_7: [20, 20, none, 2282]
    VFR20_20_8: [20, 20, none, 2178]
    VFR20_20_9: [20, 20, none, 2354]
    VFR20_20_10: [20, 20, none, 2199]
    VFR30_5_1: [30, 5, none, 1805]
    VFR30_5_2: [30, 5, none, 1575]
    VFR30_5_3: [30, 5, none, 1673]
    VFR30_5_4: [30, 5, none, 1781]
    VFR30_5_5: [30, 5, none, 1707]
    VFR30_5_6: [30, 5, none, 1875]
    VFR30_5_7: [30, 5, none, 1749]
    VFR30_5_8: [30, 5, none, 1706]
    VFR30_5_9: [30, 5, none, 1735]
    VFR30_5_10: [30, 5, none, 1637]
    VFR30_10_1: [30, 10, none, 1944]
    VFR30_10_2: [30, 10, none, 2098]
    VFR30_10_3: [30, 10, none, 2077]
    VFR30_10_4: [30, 10, none, 1945]
    VFR30_10_5: [30, 10, none, 2023]
    VFR30_10_6: [30, 10, none, 2043]
    VFR30_10_7: [30, 10, none, 1967]
    VFR30_10_8: [30, 10, none, 1896]
    VFR30_10_9: [30, 10, none, 1908]
    VFR30_10_10: [30, 10, none, 1915]
    VFR30_15_1: [30, 15, none, 2381]
    VFR30_15_2: [30, 15, none, 2318]
    VFR30_15_3: [30, 15, none, 2304]
    VFR30_15_4: [30, 15, none, 2444]
    VFR30_15_5: [30, 15, none, 2423]
    VFR30_15_6: [30, 15, none, 2306]
    VFR30_15_7: [30, 15, none, 2316]
    VFR30_15_8: [30, 15, none, 2366]
    VFR30_15_9: [30, 15, none, 2259]
    VFR30_15_10: [30, 15, none, 2385]
    VFR30_20_1: [30, 20, none, 2643]
    VFR30_20_2: [30, 20, none, 2835]
    VFR30_20_3: [30, 20, none, 2783]
    VFR30_20_4: [30, 20, none, 2680]
    VFR30_20_5: [30, 20, none, 2672]
    VFR30_20_6: [30, 20, none, 2715]
    VFR30_20_7: [30, 20, none, 2712]
    VFR30_20_8: [30, 20, none, 2812]
    VFR30_20_9: [30, 20, none, 2795]
    VFR30_20_10: [30, 20, none, 2805]
    VFR40_5_1: [40, 5, none, 2396]
    VFR40_5_2: [40, 5, none, 2442]
    VFR40_5_3: [40, 5, none, 2174]
    VFR40_5_4: [40, 5, none, 2149]
    VFR40_5_5: [40, 5, none, 2247]
    VFR40_5_6: [40, 5, none, 2154]
    VFR40_5_7: [40, 5, none, 2207]
    VFR40_5_8: [40, 5, none, 2414]
    VFR40_5_9: [40, 5, none, 2305]
    VFR40_5_10: [40, 5, none, 2348]
    VFR40_10_1: [40, 10, none, 2480]
    VFR40_10_2: [40, 10, none, 2444]
    VFR40_10_3: [40, 10, none, 2412]
    VFR40_10_4: [40, 10, none, 2472]
    VFR40_10_5: [40, 10, none, 2425]
    VFR40_10_6: [40, 10, none, 2547]
    VFR40_10_7: [40, 10, none, 2501]
    VFR40_10_8: [40, 10, none, 2491]
    VFR40_10_9: [40, 10, none, 2411]
    VFR40_10_10: [40, 10, none, 2478]
    VFR40_15_1: [40, 15, none, 3011]
    VFR40_15_2: [40, 15, none, 2821]
    VFR40_15_3: [40, 15, none, 2906]
    VFR40_15_4: [40, 15, none, 2919]
    VFR40_15_5: [40, 15, none, 2945]
    VFR40_15_6: [40, 15, none, 2805]
    VFR40_15_7: [40, 15, none, 2868]
    VFR40_15_8: [40, 15, none, 2900]
    VFR40_15_9: [40, 15, none, 2708]
    VFR40_15_10: [40, 15, none, 2945]
    VFR40_20_1: [40, 20, none, 3326]
    VFR40_20_2: [40, 20, none, 3226]
    VFR40_20_3: [40, 20, none, 3233]
    VFR40_20_4: [40, 20, none, 3233]
    VFR40_20_5: [40, 20, none, 3055]
    VFR40_20_6: [40, 20, none, 3192]
    VFR40_20_7: [40, 20, none, 3244]
    VFR40_20_8: [40, 20, none, 3266]
    VFR40_20_9: [40, 20, none, 3335]
    VFR40_20_10: [40, 20, none, 3122]
    VFR50_5_1: [50, 5, none, 3055]
    VFR50_5_2: [50, 5, none, 2853]
    VFR50_5_3: [50, 5, none, 2746]
    VFR50_5_4: [50, 5, none, 2836]
    VFR50_5_5: [50, 5, none, 2866]
    VFR50_5_6: [50, 5, none, 2841]
    VFR50_5_7: [50, 5, none, 2600]
    VFR50_5_8: [50, 5, none, 2684]
    VFR50_5_9: [50, 5, none, 2621]
    VFR50_5_10: [50, 5, none, 2834]
    VFR50_10_1: [50, 10, none, 2926]
    VFR50_10_2: [50, 10, none, 3035]
    VFR50_10_3: [50, 10, none, 3019]
    VFR50_10_4: [50, 10, none, 3003]
    VFR50_10_5: [50, 10, none, 3252]
    VFR50_10_6: [50, 10, none, 3149]
    VFR50_10_7: [50, 10, none, 2842]
    VFR50_10_8: [50, 10, none, 3072]
    VFR50_10_9: [50, 10, none, 3022]
    VFR50_10_10: [50, 10, none, 3056]
    VFR50_15_1: [50, 15, none, 3316]
    VFR50_15_2: [50, 15, none, 3347]
    VFR50_15_3: [50, 15, none, 3301]
    VFR50_15_4: [50, 15, none, 3521]
    VFR50_15_5: [50, 15, none, 3334]
    VFR50_15_6: [50, 15, none, 3346]
    VFR50_15_7: [50, 15, none, 3490]
    VFR50_15_8: [50, 15, none, 3430]
    VFR50_15_9: [50, 15, none, 3205]
    VFR50_15_10: [50, 15, none, 3399]
    VFR50_20_1: [50, 20, none, 3693]
    VFR50_20_2: [50, 20, none, 3719]
    VFR50_20_3: [50, 20, none, 3784]
    VFR50_20_4: [50, 20, none, 3709]
    VFR50_20_5: [50, 20, none, 3632]
    VFR50_20_6: [50, 20, none, 3795]
    VFR50_20_7: [50, 20, none, 3696]
    VFR50_20_8: [50, 20, none, 3783]
    VFR50_20_9: [50, 20, none, 3816]
    VFR50_20_10: [50, 20, none, 3769]
    VFR60_5_1: [60, 5, none, 3350]
    VFR60_5_2: [60, 5, none, 3054]
    VFR60_5_3: [60, 5, none, 3214]
    VFR60_5_4: [60, 5, none, 3266]
    VFR60_5_5: [60, 5, none, 3197]
    VFR60_5_6: [60, 5, none, 3107]
    VFR60_5_7: [60, 5, none, 3315]
    VFR60_5_8: [60, 5, none, 3438]
    VFR60_5_9: [60, 5, none, 3121]
    VFR60_5_10: [60, 5, none, 3663]
    VFR60_10_1: [60, 10, none, 3435]
    VFR60_10_2: [60, 10, none, 3655]
    VFR60_10_3: [60, 10, none, 3423]
    VFR60_10_4: [60, 10, none, 3455]
    VFR60_10_5: [60, 10, none, 3505]
    VFR60_10_6: [60, 10, none, 3594]
    VFR60_10_7: [60, 10, none, 3654]
    VFR60_10_8: [60, 10, none, 3552]
    VFR60_10_9: [60, 10, none, 3685]
    VFR60_10_10: [60, 10, none, 3492]
    VFR60_15_1: [60, 15, none, 3940]
    VFR60_15_2: [60, 15, none, 3888]
    VFR60_15_3: [60, 15, none, 3880]
    VFR60_15_4: [60, 15, none, 3716]
    VFR60_15_5: [60, 15, none, 3881]
    VFR60_15_6: [60, 15, none, 3893]
    VFR60_15_7: [60, 15, none, 3809]
    VFR60_15_8: [60, 15, none, 3749]
    VFR60_15_9: [60, 15, none, 3800]
    VFR60_15_10: [60, 15, none, 3902]
    VFR60_20_1: [60, 20, none, 4163]
    VFR60_20_2: [60, 20, none, 4290]
    VFR60_20_3: [60, 20, none, 4365]
    VFR60_20_4: [60, 20, none, 4193]
    VFR60_20_5: [60, 20, none, 4196]
    VFR60_20_6: [60, 20, none, 4202]
    VFR60_20_7: [60, 20, none, 4263]
    VFR60_20_8: [60, 20, none, 4180]
    VFR60_20_9: [60, 20, none, 4221]
    VFR60_20_10: [60, 20, none, 4202]
    VFR100_20_1: [100, 20, none, 6121] # Gmys
    VFR100_20_2: [100, 20, none, 6224] # Gmys
    VFR100_20_3: [100, 20, none, 6157] # Gmys
    VFR100_20_4: [100, 20, none, 6173] # Gmys
    VFR100_20_5: [100, 20, none, 6221] # Gmys
    VFR100_20_6: [100, 20, none, 6247] # Gmys
    VFR100_20_7: [100, 20, none, 6358] # Gmys
    VFR100_20_8: [100, 20, none, 6023] # Gmys
    VFR100_20_9: [100, 20, none, 6286] # Gmys
    VFR100_20_10: [100, 20, none, 6048] # Gmys
    VFR100_40_1: [100, 40, none, 7881]
    VFR100_40_2: [100, 40, none, 8007]
    VFR100_40_3: [100, 40, none, 7935]
    VFR100_40_4: [100, 40, none, 7932]
    VFR100_40_5: [100, 40, none, 8011]
    VFR100_40_6: [100, 40, none, 8023]
    VFR100_40_7: [100, 40, none, 8006]
    VFR100_40_8: [100, 40, none, 7979]
    VFR100_40_9: [100, 40, none, 7931]
    VFR100_40_10: [100, 40, none, 7952]
    VFR100_60_1: [100, 60, none, 9395]
    VFR100_60_2: [100, 60, none, 9596]
    VFR100_60_3: [100, 60, none, 9349]
    VFR100_60_4: [100, 60, none, 9426]
    VFR100_60_5: [100, 60, none, 9465]
    VFR100_60_6: [100, 60, none, 9667]
    VFR100_60_7: [100, 60, none, 9391]
    VFR100_60_8: [100, 60, none, 9534]
    VFR100_60_9: [100, 60, none, 9527]
    VFR100_60_10: [100, 60, none, 9598]
    VFR200_20_1: [200, 20, none, 11181] # Gmys
    VFR200_20_2: [200, 20, none, 11161] # Libralesso
    VFR200_20_3: [200, 20, none, 11233] # Gmys
    VFR200_20_4: [200, 20, none, 11090] # Gmys
    VFR200_20_5: [200, 20, none, 11076] # Gmys
    VFR200_20_6: [200, 20, none, 11208] # Gmys
    VFR200_20_7: [200, 20, none, 11266] # Gmys
    VFR200_20_8: [200, 20, none, 11041] # Libralesso
    VFR200_20_9: [200, 20, none, 11008] # Gmys
    VFR200_20_10: [200, 20, none, 11193] # Gmys
    VFR200_40_1: [200, 40, none, 13049] # Libralesso
    VFR200_40_2: [200, 40, none, 12968] # Libralesso
    VFR200_40_3: [200, 40, none, 13135] # Libralesso
    VFR200_40_4: [200, 40, none, 13102] # Libralesso
    VFR200_40_5: [200, 40, none, 12899] # Libralesso
    VFR200_40_6: [200, 40, none, 13026] # Libralesso
    VFR200_40_7: [200, 40, none, 13156] # Libralesso
    VFR200_40_8: [200, 40, none, 13067] # Libralesso
    VFR200_40_9: [200, 40, none, 13024] # Libralesso
    VFR200_40_10: [200, 40, none, 13049] # Libralesso
    VFR200_60_1: [200, 60, none, 14946] # Libralesso
    VFR200_60_2: [200, 60, none, 14954]
    VFR200_60_3: [200, 60, none, 15200]
    VFR200_60_4: [200, 60, none, 15044]
    VFR200_60_5: [200, 60, none, 15130]
    VFR200_60_6: [200, 60, none, 14951] # Libralesso
    VFR200_60_7: [200, 60, none, 15040]
    VFR200_60_8: [200, 60, none, 14968]
    VFR200_60_9: [200, 60, none, 15022]
    VFR200_60_10: [200, 60, none, 15000]
    VFR300_20_1: [300, 20, none, 15996] # Gmys
    VFR300_20_2: [300, 20, none, 16409] # Gmys
    VFR300_20_3: [300, 20, none, 16010] # Gmys
    VFR300_20_4: [300, 20, none, 16052] # Libralesso
    VFR300_20_5: [300, 20, none, 16278] # Libralesso
    VFR300_20_6: [300, 20, none, 16021] # Libralesso
    VFR300_20_7: [300, 20, none, 16188] # Libralesso
    VFR300_20_8: [300, 20, none, 16287] # Gmys
    VFR300_20_9: [300, 20, none, 16203] # Gmys
    VFR300_20_10: [300, 20, none, 16780] # Libralesso
    VFR300_40_1: [300, 40, none, 18009] # Libralesso
    VFR300_40_2: [300, 40, none, 18175] # Libralesso
    VFR300_40_3: [300, 40, none, 18201] # Libralesso
    VFR300_40_4: [300, 40, none, 18095] # Libralesso
    VFR300_40_5: [300, 40, none, 18127] # Libralesso
    VFR300_40_6: [300, 40, none, 18157] # Libralesso
    VFR300_40_7: [300, 40, none, 18171] # Libralesso
    VFR300_40_8: [300, 40, none, 18119] # Libralesso
    VFR300_40_9: [300, 40, none, 18073] # Libralesso
    VFR300_40_10: [300, 40, none, 18107] # Libralesso
    VFR300_60_1: [300, 60, none, 20409] # Libralesso
    VFR300_60_2: [300, 60, none, 20193] # Libralesso
    VFR300_60_3: [300, 60, none, 20434]
    VFR300_60_4: [300, 60, none, 20309] # Libralesso
    VFR300_60_5: [300, 60, none, 20176] # Libralesso
    VFR300_60_6: [300, 60, none, 20244] # Libralesso
    VFR300_60_7: [300, 60, none, 20414] # Libralesso
    VFR300_60_8: [300, 60, none, 20410]
    VFR300_60_9: [300, 60, none, 20339] # Libralesso
    VFR300_60_10: [300, 60, none, 20407] # Libralesso
    VFR400_20_1: [400, 20, none, 20952] # Gmys
    VFR400_20_2: [400, 20, none, 21346] # Gmys
    VFR400_20_3: [400, 20, none, 21379] # Libralesso
    VFR400_20_4: [400, 20, none, 21125] # Gmys
    VFR400_20_5: [400, 20, none, 21413] # Libralesso
    VFR400_20_6: [400, 20, none, 21075] # Gmys
    VFR400_20_7: [400, 20, none, 21507] # Libralesso
    VFR400_20_8: [400, 20, none, 21198] # Gmys
    VFR400_20_9: [400, 20, none, 21236] # Gmys
    VFR400_20_10: [400, 20, none, 21456] # Libralesso
    VFR400_40_1: [400, 40, none, 23085] # Libralesso
    VFR400_40_2: [400, 40, none, 23004] # Libralesso
    VFR400_40_3: [400, 40, none, 23200] # Libralesso
    VFR400_40_4: [400, 40, none, 22893] # Libralesso
    VFR400_40_5: [400, 40, none, 22901] # Libralesso
    VFR400_40_6: [400, 40, none, 23034] # Libralesso
    VFR400_40_7: [400, 40, none, 23157] # Libralesso
    VFR400_40_8: [400, 40, none, 23012] # Libralesso
    VFR400_40_9: [400, 40, none, 23265] # Libralesso
    VFR400_40_10: [400, 40, none, 23278] # Libralesso
    VFR400_60_1: [400, 60, none, 25214] # Libralesso
    VFR400_60_2: [400, 60, none, 25436] # Libralesso
    VFR400_60_3: [400, 60, none, 25516] # Libralesso
    VFR400_60_4: [400, 60, none, 25554] # Libralesso
    VFR400_60_5: [400, 60, none, 25587] # Libralesso
    VFR400_60_6: [400, 60, none, 25246] # Libralesso
    VFR400_60_7: [400, 60, none, 25173] # Libralesso
    VFR400_60_8: [400, 60, none, 25364] # Libralesso
    VFR400_60_9: [400, 60, none, 25474] # Libralesso
    VFR400_60_10: [400, 60, none, 25494] # Libralesso
    VFR500_20_1: [500, 20, none, 26253] # Gmys
    VFR500_20_2: [500, 20, none, 26555] # Gmys
    VFR500_20_3: [500, 20, none, 26268] # Gmys
    VFR500_20_4: [500, 20, none, 25994] # Gmys
    VFR500_20_5: [500, 20, none, 26703] # Libralesso
    VFR500_20_6: [500, 20, none, 26325] # Libralesso
    VFR500_20_7: [500, 20, none, 26313] # Gmys
    VFR500_20_8: [500, 20, none, 26217] # Gmys
    VFR500_20_9: [500, 20, none, 26345] # Gmys
    VFR500_20_10: [500, 20, none, 26024] # Libralesso
    VFR500_40_1: [500, 40, none, 28110] # Libralesso
    VFR500_40_2: [500, 40, none, 28306] # Libralesso
    VFR500_40_3: [500, 40, none, 28234] # Libralesso
    VFR500_40_4: [500, 40, none, 28327] # Libralesso
    VFR500_40_5: [500, 40, none, 28276] # Libralesso
    VFR500_40_6: [500, 40, none, 28111] # Libralesso
    VFR500_40_7: [500, 40, none, 28294] # Libralesso
    VFR500_40_8: [500, 40, none, 28305] # Libralesso
    VFR500_40_9: [500, 40, none, 28404] # Libralesso
    VFR500_40_10: [500, 40, none, 28322] # Libralesso
    VFR500_60_1: [500, 60, none, 30263] # Libralesso
    VFR500_60_2: [500, 60, none, 30328] # Libralesso
    VFR500_60_3: [500, 60, none, 30494] # Libralesso
    VFR500_60_4: [500, 60, none, 30512] # Libralesso
    VFR500_60_5: [500, 60, none, 30371] # Libralesso
    VFR500_60_6: [500, 60, none, 30507] # Libralesso
    VFR500_60_7: [500, 60, none, 30406] # Libralesso
    VFR500_60_8: [500, 60, none, 30389] # Libralesso
    VFR500_60_9: [500, 60, none, 30393] # Libralesso
    VFR500_60_10: [500, 60, none, 30552] # Libralesso
    VFR600_20_1: [600, 20, none, 31303] # Libralesso
    VFR600_20_2: [600, 20, none, 31281] # Libralesso
    VFR600_20_3: [600, 20, none, 31374] # Libralesso
    VFR600_20_4: [600, 20, none, 31417] # Gmys
    VFR600_20_5: [600, 20, none, 31323] # Gmys
    VFR600_20_6: [600, 20, none, 31613] # Libralesso
    VFR600_20_7: [600, 20, none, 31461] # Libralesso
    VFR600_20_8: [600, 20, none, 31414] # Gmys
    VFR600_20_9: [600, 20, none, 31473] # Gmys
    VFR600_20_10: [600, 20, none, 31021] # Libralesso
    VFR600_40_1: [600, 40, none, 33337] # Libralesso
    VFR600_40_2: [600, 40, none, 33155] # Libralesso
    VFR600_40_3: [600, 40, none, 33404] # Libralesso
    VFR600_40_4: [600, 40, none, 33231] # Libralesso
    VFR600_40_5: [600, 40, none, 33157] # Libralesso
    VFR600_40_6: [600, 40, none, 33420] # Libralesso
    VFR600_40_7: [600, 40, none, 33320] # Libralesso
    VFR600_40_8: [600, 40, none, 33052] # Libralesso
    VFR600_40_9: [600, 40, none, 33268] # Libralesso
    VFR600_40_10: [600, 40, none, 33257] # Libralesso
    VFR600_60_1: [600, 60, none, 35450] # Libralesso
    VFR600_60_2: [600, 60, none, 35450] # Libralesso
    VFR600_60_3: [600, 60, none, 35584] # Libralesso
    VFR600_60_4: [600, 60, none, 35454] # Libralesso
    VFR600_60_5: [600, 60, none, 35466] # Libralesso
    VFR600_60_6: [600, 60, none, 35370] # Libralesso
    VFR600_60_7: [600, 60, none, 35500] # Libralesso
    VFR600_60_8: [600, 60, none, 35368] # Libralesso
    VFR600_60_9: [600, 60, none, 35466] # Libralesso
    VFR600_60_10: [600, 60, none, 35366] # Libralesso
    VFR700_20_1: [700, 20, none, 36285] # Gmys
    VFR700_20_2: [700, 20, none, 36220] # Gmys
    VFR700_20_3: [700, 20, none, 36419] # Gmys
    VFR700_20_4: [700, 20, none, 36361] # Libralesso
    VFR700_20_5: [700, 20, none, 36496] # Libralesso
    VFR700_20_6: [700, 20, none, 36556] # Libralesso
    VFR700_20_7: [700, 20, none, 36540] # Libralesso
    VFR700_20_8: [700, 20, none, 36418] # Libralesso
    VFR700_20_9: [700, 20, none, 36212] # Gmys
    VFR700_20_10: [700, 20, none, 36362] # Libralesso
    VFR700_40_1: [700, 40, none, 38501] # Libralesso
    VFR700_40_2: [700, 40, none, 38246] # Libralesso
    VFR700_40_3: [700, 40, none, 38127] # Libralesso
    VFR700_40_4: [700, 40, none, 38386] # Libralesso
    VFR700_40_5: [700, 40, none, 38250] # Libralesso
    VFR700_40_6: [700, 40, none, 38203] # Libralesso
    VFR700_40_7: [700, 40, none, 38056] # Libralesso
    VFR700_40_8: [700, 40, none, 38691] # Libralesso
    VFR700_40_9: [700, 40, none, 38411] # Libralesso
    VFR700_40_10: [700, 40, none, 38564] # Libralesso
    VFR700_60_1: [700, 60, none, 40438] # Libralesso
    VFR700_60_2: [700, 60, none, 40588] # Libralesso
    VFR700_60_3: [700, 60, none, 40450] # Libralesso
    VFR700_60_4: [700, 60, none, 40472] # Libralesso
    VFR700_60_5: [700, 60, none, 40367] # Libralesso
    VFR700_60_6: [700, 60, none, 40396] # Libralesso
    VFR700_60_7: [700, 60, none, 40028] # Libralesso
    VFR700_60_8: [700, 60, none, 40650] # Libralesso
    VFR700_60_9: [700, 60, none, 40367] # Libralesso
    VFR700_60_10: [700, 60, none, 40480] # Libralesso
    VFR800_20_1: [800, 20, none, 41413] # Gmys
    VFR800_20_2: [800, 20, none, 41282] # Libralesso
    VFR800_20_3: [800, 20, none, 41319] # Libralesso
    VFR800_20_4: [800, 20, none, 41375] # Gmys
    VFR800_20_5: [800, 20, none, 41626] # Libralesso
    VFR800_20_6: [800, 20, none, 41919] # Libralesso
    VFR800_20_7: [800, 20, none, 41342] # Gmys
    VFR800_20_8: [800, 20, none, 41390] # Gmys
    VFR800_20_9: [800, 20, none, 41697] # Libralesso
    VFR800_20_10: [800, 20, none, 41489] # Libralesso
    VFR800_40_1: [800, 40, none, 43219] # Libralesso
    VFR800_40_2: [800, 40, none, 43324] # Libralesso
    VFR800_40_3: [800, 40, none, 43233] # Libralesso
    VFR800_40_4: [800, 40, none, 43430] # Libralesso
    VFR800_40_5: [800, 40, none, 43510] # Libralesso
    VFR800_40_6: [800, 40, none, 43226] # Libralesso
    VFR800_40_7: [800, 40, none, 43307] # Libralesso
    VFR800_40_8: [800, 40, none, 43335] # Libralesso
    VFR800_40_9: [800, 40, none, 43387] # Libralesso
    VFR800_40_10: [800, 40, none, 43321] # Libralesso
    VFR800_60_1: [800, 60, none, 45402] # Libralesso
    VFR800_60_2: [800, 60, none, 45551] # Libralesso
    VFR800_60_3: [800, 60, none, 45494] # Libralesso
    VFR800_60_4: [800, 60, none, 45454] # Libralesso
    VFR800_60_5: [800, 60, none, 45382] # Libralesso
    VFR800_60_6: [800, 60, none, 45384] # Libralesso
    VFR800_60_7: [800, 60, none, 45423] # Libralesso
    VFR800_60_8: [800, 60, none, 45465] # Libralesso
    VFR800_60_9: [800, 60, none, 45591] # Libralesso
    VFR800_60_10: [800, 60, none, 45304] # Libralesso
