import { withWords } from '../text/index.js';

export const t = withWords({
  searchManual: ['Search the manual', '搜索手册'],
  contents: ['Contents', '目录'],
  goBack: ['Back', '返回'],
  closeManual: ['Close the manual', '关闭手册'],
  inEnglish: ['In English', '英文'],
  sectionsFound: ['Sections found: {0}', '找到 {0} 处'],
  nothingFound: ['Nothing was found. Try a shorter word, or another one.', '没有找到。请换一个词，或用短一些的词。'],
});
